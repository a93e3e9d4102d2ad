package org.lockstepgraph.server;

import io.netty.channel.ChannelDuplexHandler;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelPromise;
import java.util.HashSet;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import org.apache.tinkerpop.gremlin.process.traversal.util.TraversalInterruptedException;
import org.apache.tinkerpop.gremlin.server.authz.AuthorizationException;
import org.apache.tinkerpop.gremlin.server.handler.StateKey;
import org.apache.tinkerpop.gremlin.server.op.session.SessionOpProcessor;
import org.apache.tinkerpop.gremlin.util.Tokens;
import org.apache.tinkerpop.gremlin.util.message.RequestMessage;
import org.apache.tinkerpop.gremlin.util.message.ResponseMessage;

/** One WebSocket client: admits its requests to Gremlin Server's processors, and stops them when it goes away. */
final class Connection extends ChannelDuplexHandler {
    /** The argument by which a request leads {@link LockstepGraphManager} back here. */
    private static final String ARGUMENT = "connection";

    private final Admission admission;
    private final String id = UUID.randomUUID().toString();
    private final Set<Thread> working = new HashSet<>();
    private boolean closed;

    Connection(Admission admission) {
        this.admission = admission;
    }

    /** The connection of a request that is in no session. A session's thread is stopped by Gremlin Server itself. */
    static Optional<Connection> ofSessionless(RequestMessage request) {
        return request.getArgs().get(ARGUMENT) instanceof Connection connection
                        && !SessionOpProcessor.OP_PROCESSOR_NAME.equals(request.getProcessor())
                ? Optional.of(connection)
                : Optional.empty();
    }

    @Override
    public void channelRead(ChannelHandlerContext context, Object message) {
        RequestMessage request = (RequestMessage) message;
        try {
            RequestMessage admitted = admission.admit(
                    request, context.channel().attr(StateKey.AUTHENTICATED_USER).get());
            admitted.getArgs().put(ARGUMENT, this);
            // Sessions share one table, in which another client could otherwise name this one's.
            admitted.getArgs().computeIfPresent(Tokens.ARGS_SESSION, (key, session) -> id + "/" + session);
            context.fireChannelRead(admitted);
            // Or an empty reply would wait, on the thread that serves every connection, for the session's next request.
            context.channel().attr(StateKey.SESSION).set(null);
        } catch (Refusal | AuthorizationException | IllegalArgumentException e) {
            Replies.refuse(context, request.getRequestId(), e);
        }
    }

    @Override
    public void write(ChannelHandlerContext context, Object message, ChannelPromise promise) throws Exception {
        super.write(context, message instanceof ResponseMessage reply ? Replies.tidy(reply) : message, promise);
    }

    @Override
    public void channelInactive(ChannelHandlerContext context) {
        synchronized (this) {
            closed = true;
            working.forEach(Thread::interrupt);
        }
        context.fireChannelInactive();
    }

    /** The calling thread now works for this client, if it is still there. */
    synchronized void enter() {
        if (closed) {
            throw new TraversalInterruptedException();
        }
        working.add(Thread.currentThread());
    }

    synchronized void leave() {
        working.remove(Thread.currentThread());
    }

    @Override
    public String toString() {
        return id;
    }
}
