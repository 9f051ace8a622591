/**
 * The vocabulary that every Lamina module shares: {@linkplain dev.lamina.core.LayeredMedium media}, {@linkplain
 * dev.lamina.core.FrequencyGrid frequency grids}, {@linkplain dev.lamina.core.Spectrum spectra}, and the {@linkplain
 * dev.lamina.core.DiskAutomorphism disk automorphisms} that connect them.
 *
 * <p>Time dependence is e<sup>−iωt</sup>, so one interface at one-way time Δ reflects r·e<sup>+2iωΔ</sup>. Any
 * consistent units will do. Values are immutable: arrays are copied on the way in and on the way out. An invalid value
 * is refused where it is made, with an {@link java.lang.IllegalArgumentException} that names it.
 */
@NullMarked
package dev.lamina.core;

import org.jspecify.annotations.NullMarked;
