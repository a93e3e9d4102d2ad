package org.lockstepgraph.tests.tinkerpop;

import org.apache.tinkerpop.gremlin.GraphProviderClass;
import org.apache.tinkerpop.gremlin.process.ProcessComputerSuite;
import org.junit.runner.RunWith;
import org.lockstepgraph.LockstepGraph;

@RunWith(ProcessComputerSuite.class)
@GraphProviderClass(provider = ComputerProvider.class, graph = LockstepGraph.class)
@SuppressWarnings("deprecation") // The suite is deprecated, but still shipped.
public class ProcessComputerTest extends OwnProvider {}
