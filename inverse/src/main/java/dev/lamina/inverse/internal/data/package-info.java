/** The samples, folded and checked once, and the options and units that every later stage reads. Not API. */
@NullMarked
package dev.lamina.inverse.internal.data;

import org.jspecify.annotations.NullMarked;
