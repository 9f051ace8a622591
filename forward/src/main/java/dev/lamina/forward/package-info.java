/**
 * From a medium to what it scatters, for u″ + (ω/c)²u = −δ(x − x₀) and time dependence e<sup>−iωt</sup>.
 *
 * <p>{@link dev.lamina.forward.Scattering} gives reflection and transmission. {@link dev.lamina.forward.Survey} gives
 * the field at a receiver and converts between field and reflection. {@link dev.lamina.forward.GaussianNoise} makes
 * noisy data.
 */
@NullMarked
package dev.lamina.forward;

import org.jspecify.annotations.NullMarked;
