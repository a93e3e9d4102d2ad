package org.lockstepgraph.tests.tinkerpop;

import org.apache.tinkerpop.gremlin.GraphProviderClass;
import org.apache.tinkerpop.gremlin.process.ProcessEmbeddedComputerSuite;
import org.junit.runner.RunWith;
import org.lockstepgraph.LockstepGraph;

@RunWith(ProcessEmbeddedComputerSuite.class)
@GraphProviderClass(provider = ComputerProvider.class, graph = LockstepGraph.class)
public class ProcessEmbeddedComputerTest extends OwnProvider {}
