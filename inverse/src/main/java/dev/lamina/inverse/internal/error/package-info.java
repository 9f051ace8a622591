/** Error bars and trust. The errors of the response go through the same peel as the answer. Not API. */
@NullMarked
package dev.lamina.inverse.internal.error;

import org.jspecify.annotations.NullMarked;
