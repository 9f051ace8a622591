/**
 * A cascade as a circuit of resistors, inductors, capacitors and lossless lines, all positive and so passive. Here, as
 * in a simulator, s = jω.
 */
@NullMarked
package dev.lamina.report.internal.spice;

import org.jspecify.annotations.NullMarked;
