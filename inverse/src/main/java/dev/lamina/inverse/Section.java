package dev.lamina.inverse;

/**
 * A stretch of a result over which the impedance is level.
 *
 * @param start the one-way time at which it begins
 * @param end the one-way time at which it ends
 * @param impedance its impedance, or its speed
 * @param sigma one standard deviation of that value
 */
public record Section(double start, double end, double impedance, double sigma) {}
