/** The front ends for a medium on a travel-time grid, whose reflection is periodic. Not API. */
@NullMarked
package dev.lamina.inverse.internal.response.periodic;

import org.jspecify.annotations.NullMarked;
