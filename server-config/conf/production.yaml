# TLS and passwords on every address, for 'lockstep serve --config' or a Gremlin Server of your own.
# docs/server.md shows how to make the key store and the file of users.
host: 0.0.0.0
port: 8182
evaluationTimeout: 30000
gremlinPool: 32

# A client that vanishes without closing its connection is noticed, and its work is stopped.
keepAliveInterval: 60000
idleConnectionTimeout: 180000

ssl:
  enabled: true
  sslEnabledProtocols: [TLSv1.3, TLSv1.2]
  keyStore: conf/server.p12
  keyStoreType: PKCS12
  keyStorePassword: change-me

authentication:
  authenticator: org.lockstepgraph.server.PasswordAuthenticator
  config:
    users: conf/users

metrics:
  jmxReporter: {enabled: true}

# 'lockstep serve' sets the rest itself.
channelizer: org.lockstepgraph.server.LockstepChannelizer
graphManager: org.lockstepgraph.server.LockstepGraphManager
graphs:
  graph: conf/lockstep.properties
scriptEngines: {}
