package org.lockstepgraph.tests.tinkerpop;

import org.apache.tinkerpop.gremlin.GraphProviderClass;
import org.apache.tinkerpop.gremlin.process.ProcessStandardSuite;
import org.junit.runner.RunWith;
import org.lockstepgraph.LockstepGraph;

@RunWith(ProcessStandardSuite.class)
@GraphProviderClass(provider = LockstepGraphProvider.class, graph = LockstepGraph.class)
@SuppressWarnings("deprecation") // The suite is deprecated, but still shipped.
public class ProcessStandardTest extends OwnProvider {}
