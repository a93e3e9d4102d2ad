/**
 * Runs a graph's jobs on TinkerPop's {@code SparkGraphComputer}. {@link org.lockstepgraph.spark.SparkGraph} is the way
 * in. Each job streams what its caller sees into an image on a Hadoop file system, which is all that executors read.
 */
@NullMarked
package org.lockstepgraph.spark;

import org.jspecify.annotations.NullMarked;
