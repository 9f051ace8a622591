/**
 * From a reflection spectrum to the medium that made it, with its uncertainty.
 *
 * <ul>
 *   <li>{@link dev.lamina.inverse.GridInversion} gives a profile on cells of equal travel time, by the paper's
 *       algorithm and its relatives.
 *   <li>{@link dev.lamina.inverse.LayerInversion} gives a short list of layers of any thickness, from any band.
 *   <li>{@link dev.lamina.inverse.MeanValueStripping} is the construction in the paper's uniqueness proof.
 * </ul>
 *
 * <p>Times are one-way. For a transmission line or a pipe, read impedance for speed throughout. An inversion is an
 * immutable set of options, safe to share between threads. Data that cannot be inverted are refused with a {@link
 * dev.lamina.inverse.RefusalException} that names the likely cause.
 */
@NullMarked
package dev.lamina.inverse;

import org.jspecify.annotations.NullMarked;
