/** The front end for an arbitrary lossless medium, measured from near zero frequency. Not API. */
@NullMarked
package dev.lamina.inverse.internal.response.tapered;

import org.jspecify.annotations.NullMarked;
