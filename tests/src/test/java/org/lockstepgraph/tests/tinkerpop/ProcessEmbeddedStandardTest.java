package org.lockstepgraph.tests.tinkerpop;

import org.apache.tinkerpop.gremlin.GraphProviderClass;
import org.apache.tinkerpop.gremlin.process.ProcessEmbeddedStandardSuite;
import org.junit.runner.RunWith;
import org.lockstepgraph.LockstepGraph;

@RunWith(ProcessEmbeddedStandardSuite.class)
@GraphProviderClass(provider = LockstepGraphProvider.class, graph = LockstepGraph.class)
public class ProcessEmbeddedStandardTest extends OwnProvider {}
