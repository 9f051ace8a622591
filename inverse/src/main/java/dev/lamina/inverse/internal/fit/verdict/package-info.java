/**
 * What a fitted model is worth: its error bars, its verdict and its findings.
 */
@NullMarked
package dev.lamina.inverse.internal.fit.verdict;

import org.jspecify.annotations.NullMarked;
