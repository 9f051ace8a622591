/**
 * From a reflection spectrum to the medium that made it, with its uncertainty.
 *
 * <ul>
 *   <li>{@code GridInversion} gives a profile on cells of equal travel time. It is the paper's
 *       algorithm and its relatives, and needs either data that reach down near zero frequency or a medium that lies on
 *       a grid.
 *   <li>{@link dev.lamina.inverse.LayerInversion} gives a short list of layers of any thickness, from any band.
 *   <li>{@code MeanValueStripping} is the construction in the paper's uniqueness proof.
 * </ul>
 *
 * <p>Times are one-way. For a transmission line or a pipe, read impedance for speed throughout. An inversion is an
 * immutable set of options, safe to share between threads. Data that cannot be inverted are refused with an {@link
 * java.lang.IllegalArgumentException} that names the likely cause.
 */
@NullMarked
package dev.lamina.inverse;

import org.jspecify.annotations.NullMarked;
