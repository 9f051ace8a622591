/** The individual studies. Not API. */
@NullMarked
package dev.lamina.validation.internal;

import org.jspecify.annotations.NullMarked;
