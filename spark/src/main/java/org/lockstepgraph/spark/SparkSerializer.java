package org.lockstepgraph.spark;

import java.io.Serializable;
import org.apache.commons.configuration2.BaseConfiguration;
import org.apache.spark.SparkConf;
import org.apache.spark.serializer.Serializer;
import org.apache.spark.serializer.SerializerInstance;
import org.apache.tinkerpop.gremlin.hadoop.structure.io.HadoopPoolShimService;
import org.apache.tinkerpop.gremlin.spark.structure.io.gryo.GryoSerializer;
import org.apache.tinkerpop.gremlin.structure.io.IoRegistry;
import org.apache.tinkerpop.gremlin.structure.io.gryo.GryoPool;
import org.apache.tinkerpop.gremlin.structure.io.gryo.kryoshim.KryoShimServiceLoader;

/**
 * TinkerPop's serializer with {@link GryoTypes}. No setting could add those, because executors are sent only the keys that
 * begin with "spark.". Internal.
 */
public final class SparkSerializer extends Serializer implements Serializable {
    private static final long serialVersionUID = 1L;
    /** The pool is filled at once, and makes more when it runs out. */
    private static final String POOL_SIZE = "32";

    private final GryoSerializer gryo;

    /** Spark calls this at the start of the driver and of each executor. */
    public SparkSerializer(SparkConf conf) {
        // Left unconfigured, the shim would later replace the JVM's one pool of Kryos by another that lacks our types.
        var shim = new BaseConfiguration();
        shim.setProperty(KryoShimServiceLoader.KRYO_SHIM_SERVICE, HadoopPoolShimService.class.getName());
        shim.setProperty(GryoPool.CONFIG_IO_GRYO_POOL_SIZE, 1);
        KryoShimServiceLoader.applyConfiguration(shim);

        gryo = new GryoSerializer(conf.clone()
                .set(IoRegistry.IO_REGISTRY, GryoTypes.class.getName())
                .set(GryoPool.CONFIG_IO_GRYO_POOL_SIZE, POOL_SIZE));
    }

    @Override
    public SerializerInstance newInstance() {
        return gryo.newInstance();
    }
}
