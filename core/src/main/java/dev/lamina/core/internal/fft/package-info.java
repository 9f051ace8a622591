/**
 * A small vectorised FFT for multiplying polynomials. {@link dev.lamina.core.internal.fft.Convolution} is the simple
 * entry point; {@link dev.lamina.core.internal.fft.Fft} serves callers that reuse transforms. Nothing here is API.
 */
@NullMarked
package dev.lamina.core.internal.fft;

import org.jspecify.annotations.NullMarked;
