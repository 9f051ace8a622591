/**
 * The one physical model of lines, fixtures and pipes: a chain of elements, each a 2×2 matrix on voltage and current.
 *
 * <p>A {@code Chain} lists the elements on a block of frequencies, and {@code Fields} solves it. A {@code Streaming}
 * gives the S parameters alone, for a cascade of any length. Because the chain is reciprocal, every derivative of an S
 * parameter is a product of two fields at one {@code Plane}. Time dependence is e^(−iωt), impedances are relative to
 * the ports', and complex vectors hold re₀, im₀, re₁, … for one S parameter after another.
 */
@NullMarked
package dev.lamina.forward.internal.chain;

import org.jspecify.annotations.NullMarked;
