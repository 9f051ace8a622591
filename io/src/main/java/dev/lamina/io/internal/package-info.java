/** Text, numbers and files, as every format needs them. Not API: any release may change it. */
@NullMarked
package dev.lamina.io.internal;

import org.jspecify.annotations.NullMarked;
