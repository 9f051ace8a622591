/**
 * The search for the model with the shortest description. {@code Insertions} and {@code Removals} propose changes,
 * {@code Descent} refits them and {@code Price} says what each parameter must earn. {@code Strategy} runs the search
 * for ideal layers, the search for a real device, or both.
 */
@NullMarked
package dev.lamina.inverse.internal.fit.search;

import org.jspecify.annotations.NullMarked;
