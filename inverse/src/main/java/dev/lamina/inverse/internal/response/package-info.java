/**
 * Step 1: samples to the impulse response α, with a model of its errors. Each kind of data has a front end, in a folder
 * of its own. Not API.
 */
@NullMarked
package dev.lamina.inverse.internal.response;

import org.jspecify.annotations.NullMarked;
