/** Steps 2 to 4: the impulse response to reflectivities by any route, the depth, and the rows. Not API. */
@NullMarked
package dev.lamina.inverse.internal.peel;

import org.jspecify.annotations.NullMarked;
