<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 http://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.lockstepgraph</groupId>
    <artifactId>lockstep</artifactId>
    <version>1.0.0-SNAPSHOT</version>
  </parent>

  <artifactId>lockstep-cli</artifactId>
  <name>Lockstep command line</name>
  <description>The lockstep command.</description>

  <dependencies>
    <dependency>
      <groupId>org.lockstepgraph</groupId>
      <artifactId>lockstep-provider</artifactId>
    </dependency>
    <dependency>
      <!-- A part: the launcher adds its jars for the commands that need them. -->
      <groupId>org.lockstepgraph</groupId>
      <artifactId>lockstep-server-config</artifactId>
      <scope>provided</scope>
    </dependency>
    <dependency>
      <groupId>info.picocli</groupId>
      <artifactId>picocli</artifactId>
    </dependency>
    <dependency>
      <!-- Loaded only for a query that is more than plain Gremlin, such as one with a closure. -->
      <groupId>org.apache.tinkerpop</groupId>
      <artifactId>gremlin-groovy</artifactId>
      <version>${tinkerpop.version}</version>
    </dependency>
    <dependency>
      <!-- The drawing library that a subgraph's page embeds. -->
      <groupId>org.webjars.npm</groupId>
      <artifactId>cytoscape</artifactId>
      <version>3.33.1</version>
      <scope>runtime</scope>
    </dependency>
    <dependency>
      <groupId>org.slf4j</groupId>
      <artifactId>slf4j-nop</artifactId>
      <scope>runtime</scope>
    </dependency>
  </dependencies>

  <build>
    <finalName>lockstep-cli</finalName>
    <plugins>
      <plugin>
        <artifactId>maven-jar-plugin</artifactId>
        <configuration>
          <archive>
            <manifest>
              <mainClass>org.lockstepgraph.cli.Lockstep</mainClass>
              <addClasspath>true</addClasspath>
            </manifest>
            <manifestEntries>
              <!-- For VectorModule. -->
              <Add-Exports>java.base/jdk.internal.module</Add-Exports>
              <!-- For Gryo, in which TinkerPop keeps its sample graphs. -->
              <Add-Opens>java.base/java.util java.base/java.util.concurrent java.base/java.util.concurrent.atomic java.base/java.lang java.base/java.net java.base/java.nio</Add-Opens>
              <!-- For RocksDB on Java 24 and later. -->
              <Enable-Native-Access>ALL-UNNAMED</Enable-Native-Access>
            </manifestEntries>
          </archive>
        </configuration>
      </plugin>
      <plugin>
        <artifactId>maven-dependency-plugin</artifactId>
      </plugin>
    </plugins>
  </build>
</project>
