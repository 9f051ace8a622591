/**
 * The front end for records in time: it parts the incident wave from its echoes, divides the two, and continues the
 * record past its end. What comes out is a spectrum with known noise, which is inverted as a sweep is.
 */
@NullMarked
package dev.lamina.inverse.internal.waveform;

import org.jspecify.annotations.NullMarked;
