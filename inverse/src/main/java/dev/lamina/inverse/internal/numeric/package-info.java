/** Numerical building blocks that know nothing of waves. */
@NullMarked
package dev.lamina.inverse.internal.numeric;

import org.jspecify.annotations.NullMarked;
