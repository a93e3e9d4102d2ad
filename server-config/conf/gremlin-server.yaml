# For a Gremlin Server of your own, on loopback. Paths are from the server's working directory. See docs/server.md.
host: localhost
port: 8182
evaluationTimeout: 30000
gremlinPool: 32

# Together these bind g and hold every guard.
channelizer: org.lockstepgraph.server.LockstepChannelizer
graphManager: org.lockstepgraph.server.LockstepGraphManager

graphs:
  graph: conf/lockstep.properties

# Left out, this would start Groovy, which no client can use.
scriptEngines: {}
