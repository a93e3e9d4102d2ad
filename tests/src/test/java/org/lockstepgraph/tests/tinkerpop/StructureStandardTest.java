package org.lockstepgraph.tests.tinkerpop;

import org.apache.tinkerpop.gremlin.GraphProviderClass;
import org.apache.tinkerpop.gremlin.structure.StructureStandardSuite;
import org.junit.runner.RunWith;
import org.lockstepgraph.LockstepGraph;

@RunWith(StructureStandardSuite.class)
@GraphProviderClass(provider = LockstepGraphProvider.class, graph = LockstepGraph.class)
public class StructureStandardTest extends OwnProvider {}
