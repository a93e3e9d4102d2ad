<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 http://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.lockstepgraph</groupId>
    <artifactId>lockstep</artifactId>
    <version>1.0.0-SNAPSHOT</version>
  </parent>

  <artifactId>lockstep-spark</artifactId>
  <name>Lockstep on Spark</name>
  <description>Runs a Lockstep graph's jobs on TinkerPop's SparkGraphComputer.</description>

  <properties>
    <!-- true runs the tests on a standalone master and two workers, which they start on loopback. -->
    <lockstep.standalone>false</lockstep.standalone>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.lockstepgraph</groupId>
      <artifactId>lockstep-provider</artifactId>
    </dependency>
    <dependency>
      <!-- Named here so that the order of the dependencies cannot put an older release in its place. -->
      <groupId>org.apache.tinkerpop</groupId>
      <artifactId>gremlin-core</artifactId>
    </dependency>
    <dependency>
      <groupId>org.apache.tinkerpop</groupId>
      <artifactId>spark-gremlin</artifactId>
      <version>3.7.3</version>
      <exclusions>
        <exclusion>
          <!-- Spark brings the same classes, with their dependencies shaded. -->
          <groupId>org.apache.hadoop</groupId>
          <artifactId>hadoop-client</artifactId>
        </exclusion>
        <exclusion>
          <!-- Spark brings the same classes in log4j-1.2-api. -->
          <groupId>ch.qos.reload4j</groupId>
          <artifactId>reload4j</artifactId>
        </exclusion>
        <exclusion>
          <groupId>org.apache.tinkerpop</groupId>
          <artifactId>gremlin-groovy</artifactId>
        </exclusion>
        <exclusion>
          <!-- Only Spark's history server uses it, and the store needs its own release. -->
          <groupId>org.rocksdb</groupId>
          <artifactId>rocksdbjni</artifactId>
        </exclusion>
      </exclusions>
    </dependency>
    <dependency>
      <!-- One class of TinkerPop's serializer for Spark is written in Groovy. -->
      <groupId>org.apache.groovy</groupId>
      <artifactId>groovy</artifactId>
      <scope>runtime</scope>
    </dependency>
  </dependencies>

  <build>
    <finalName>lockstep-spark</finalName>
    <resources>
      <resource>
        <directory>src/main</directory>
        <includes>
          <include>jvm.options</include>
        </includes>
        <targetPath>org/lockstepgraph/spark</targetPath>
      </resource>
    </resources>
    <plugins>
      <plugin>
        <artifactId>maven-surefire-plugin</artifactId>
        <configuration>
          <!-- With a hosts file of its own, Java asks no name server. -->
          <argLine>"@${project.basedir}/src/main/jvm.options" "-Djdk.net.hosts.file=${project.basedir}/src/test/hosts" -Xmx1g -XX:TieredStopAtLevel=1</argLine>
          <systemPropertyVariables>
            <lockstep.standalone>${lockstep.standalone}</lockstep.standalone>
          </systemPropertyVariables>
        </configuration>
      </plugin>
      <plugin>
        <artifactId>maven-dependency-plugin</artifactId>
        <executions>
          <execution>
            <id>lib</id>
            <configuration>
              <!-- The launchers put these jars after the command's own, which has the library. -->
              <excludeGroupIds>org.lockstepgraph,org.rocksdb,it.unimi.dsi,org.apache.groovy</excludeGroupIds>
              <excludeArtifactIds>gremlin-core,gremlin-language,gremlin-shaded,tinkergraph-gremlin</excludeArtifactIds>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
