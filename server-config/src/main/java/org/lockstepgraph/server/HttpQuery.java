package org.lockstepgraph.server;

import io.netty.buffer.ByteBuf;
import io.netty.channel.ChannelFutureListener;
import io.netty.channel.ChannelHandlerContext;
import io.netty.handler.codec.http.HttpResponseStatus;
import io.netty.util.ReferenceCountUtil;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import javax.script.Bindings;
import javax.script.ScriptException;
import org.apache.tinkerpop.gremlin.jsr223.JavaTranslator;
import org.apache.tinkerpop.gremlin.process.traversal.Bytecode;
import org.apache.tinkerpop.gremlin.process.traversal.Traversal;
import org.apache.tinkerpop.gremlin.process.traversal.TraversalSource;
import org.apache.tinkerpop.gremlin.process.traversal.strategy.verification.ReadOnlyStrategy;
import org.apache.tinkerpop.gremlin.process.traversal.util.BytecodeHelper;
import org.apache.tinkerpop.gremlin.process.traversal.util.TraversalInterruptedException;
import org.apache.tinkerpop.gremlin.server.Context;
import org.apache.tinkerpop.gremlin.server.GraphManager;
import org.apache.tinkerpop.gremlin.server.op.AbstractEvalOpProcessor;
import org.apache.tinkerpop.gremlin.server.util.ServerGremlinExecutor;
import org.apache.tinkerpop.gremlin.server.util.TraverserIterator;
import org.apache.tinkerpop.gremlin.structure.util.CloseableIterator;
import org.apache.tinkerpop.gremlin.util.MessageSerializer;
import org.apache.tinkerpop.gremlin.util.Tokens;
import org.apache.tinkerpop.gremlin.util.iterator.IteratorUtils;
import org.apache.tinkerpop.gremlin.util.message.RequestMessage;
import org.apache.tinkerpop.gremlin.util.message.ResponseMessage;
import org.apache.tinkerpop.gremlin.util.message.ResponseStatusCode;

/**
 * Runs one HTTP request as a transaction, on the server's pool. Gremlin Server's own endpoint cannot be used: it runs
 * bytecode in Groovy, and goes on when its client has gone.
 */
final class HttpQuery {
    private final ServerGremlinExecutor server;
    private final Admission admission;
    private final RequestMessage request;
    private final boolean readOnly;

    /** Whoever sets this answers: the timeout, or the query, which only then commits. */
    private final AtomicBoolean decided = new AtomicBoolean();

    HttpQuery(ServerGremlinExecutor server, Admission admission, RequestMessage request, boolean readOnly) {
        this.server = server;
        this.admission = admission;
        this.request = request;
        this.readOnly = readOnly;
    }

    void start(ChannelHandlerContext channel, MessageSerializer<?> serializer, String type, HttpReply reply) {
        var context = new Context(
                request,
                channel,
                server.getSettings(),
                server.getGraphManager(),
                server.getGremlinExecutor(),
                server.getScheduledExecutorService());
        CompletableFuture<ByteBuf> answer = new CompletableFuture<>();
        Future<?> task = server.getGremlinExecutorService().submit(() -> run(context, serializer, answer));
        Consumer<String> stop = reason -> {
            if (decided.compareAndSet(false, true)) {
                answer.completeExceptionally(new TimeoutException(reason));
                task.cancel(true);
            }
        };
        long limit = context.getRequestTimeout();
        Future<?> timeout = channel.executor()
                .schedule(
                        () -> stop.accept("The request ran past its evaluationTimeout of " + limit + " ms."),
                        limit > 0 ? limit : Long.MAX_VALUE,
                        TimeUnit.MILLISECONDS);
        ChannelFutureListener gone = closed -> stop.accept("The client has gone.");
        channel.channel().closeFuture().addListener(gone);
        var unused = answer.whenComplete((body, failure) -> {
            timeout.cancel(false);
            channel.channel().closeFuture().removeListener(gone);
            if (failure == null) {
                reply.send(HttpResponseStatus.OK, type, body);
            } else {
                reply.fail(failure);
            }
        });
    }

    private void run(Context context, MessageSerializer<?> serializer, CompletableFuture<ByteBuf> answer) {
        GraphManager graphs = server.getGraphManager();
        ByteBuf body = null;
        try (var timing = AbstractEvalOpProcessor.evalOpTimer.time()) {
            graphs.rollbackAll();
            List<Object> results = results();
            context.handleDetachment(results);
            body = serializer.serializeResponseAsBinary(
                    ResponseMessage.build(request)
                            .code(ResponseStatusCode.SUCCESS)
                            .result(results)
                            .create(),
                    context.getChannelHandlerContext().alloc());
            if (!decided.compareAndSet(false, true)) {
                throw new TraversalInterruptedException();
            }
            graphs.commitAll();
            answer.complete(body);
        } catch (Throwable failure) {
            ReferenceCountUtil.release(body);
            answer.completeExceptionally(failure);
            graphs.rollbackAll();
        }
    }

    private List<Object> results() throws Exception {
        Object gremlin = request.getArgs().get(Tokens.ARGS_GREMLIN);
        Iterator<?> results =
                gremlin instanceof Bytecode bytecode ? traversers(bytecode) : evaluate(String.valueOf(gremlin));
        try {
            List<Object> all = new ArrayList<>();
            results.forEachRemaining(all::add);
            return all;
        } finally {
            CloseableIterator.closeIterator(results);
        }
    }

    private Iterator<?> traversers(Bytecode bytecode) throws ScriptException {
        TraversalSource source = admission.source(Admission.aliases(request));
        Optional<String> lambdas = BytecodeHelper.getLambdaLanguage(bytecode);
        Traversal.Admin<?, ?> traversal = lambdas.isPresent()
                ? server.getGremlinExecutor().eval(bytecode, bindings(), lambdas.get(), "g")
                : JavaTranslator.of(source).translate(bytecode);
        traversal.applyStrategies();
        return new TraverserIterator(traversal);
    }

    private Iterator<?> evaluate(String text) throws ScriptException {
        String language = readOnly ? GuardedEngineFactory.LANGUAGE : request.getArg(Tokens.ARGS_LANGUAGE);
        return IteratorUtils.asIterator(server.getGremlinExecutor()
                .getScriptEngineManager()
                .getEngineByName(language)
                .eval(text, bindings()));
    }

    private Bindings bindings() {
        Bindings bindings = server.getGraphManager().getAsBindings();
        Admission.aliases(request).forEach((alias, name) -> bindings.put(alias, admission.sourceNamed(name)));
        if (readOnly) {
            bindings.replaceAll((name, value) -> value instanceof TraversalSource source
                    ? source.withStrategies(ReadOnlyStrategy.instance())
                    : value);
        }
        bindings.putAll(request.getArgOrDefault(Tokens.ARGS_BINDINGS, Map.of()));
        return bindings;
    }
}
