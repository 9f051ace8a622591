/**
 * The profile of a real line, guided by a fitted cascade. The cascade supplies the law of loss, the end, the ringing
 * and the frequencies that were not measured, and the data supply everything else. Not API.
 */
@NullMarked
package dev.lamina.inverse.internal.guided;

import org.jspecify.annotations.NullMarked;
