/**
 * From a medium to what it scatters, for u″ + (ω/c)²u = −δ(x − x₀) and time dependence e<sup>−iωt</sup>.
 *
 * <p>{@link dev.lamina.forward.Scattering} gives the reflection and transmission of layers, and {@link
 * dev.lamina.forward.SmoothMedium} those of a continuous profile. {@link dev.lamina.forward.Survey} gives the field at
 * a receiver and converts between field and reflection. {@link dev.lamina.forward.GaussianNoise} makes noisy data.
 *
 * <p>{@link dev.lamina.forward.Echoes} is the reflection in the time domain. {@link dev.lamina.forward.Polydisk} and
 * {@link dev.lamina.forward.ScatteringPolynomials} are the function theory behind it.
 */
@NullMarked
package dev.lamina.forward;

import org.jspecify.annotations.NullMarked;
