/** The solvers behind {@code dev.lamina.forward}. Not API: anything here may change in any release. */
@NullMarked
package dev.lamina.forward.internal;

import org.jspecify.annotations.NullMarked;
