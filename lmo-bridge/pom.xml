<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.fw4j</groupId>
    <artifactId>fw4j-parent</artifactId>
    <version>0.2.0</version>
    <relativePath>../pom.xml</relativePath>
  </parent>

  <artifactId>fw4j-lmo-bridge</artifactId>
  <description>Linear minimisation oracles: closed forms, caches and modelled regions.</description>

  <properties>
    <fw4j.mayUse>org.fw4j:fw4j-solver-api,org.fw4j:fw4j-solver-ojalgo:*:*:runtime</fw4j.mayUse>
    <!-- javac always warns about an incubating module, so .ci/run checks this module's warnings instead. -->
    <lint.failOnWarning>false</lint.failOnWarning>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.fw4j</groupId>
      <artifactId>fw4j-solver-api</artifactId>
    </dependency>
    <dependency>
      <groupId>org.apache.commons</groupId>
      <artifactId>commons-numbers-core</artifactId>
    </dependency>
    <dependency>
      <groupId>org.fw4j</groupId>
      <artifactId>fw4j-solver-ojalgo</artifactId>
      <scope>runtime</scope>
    </dependency>
    <dependency>
      <groupId>org.fw4j</groupId>
      <artifactId>fw4j-solver-ortools</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.fw4j</groupId>
      <artifactId>fw4j-solver-glpk</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.fw4j</groupId>
      <artifactId>fw4j-solver-ecos</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.fw4j</groupId>
      <artifactId>fw4j-solver-conformance</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-compiler-plugin</artifactId>
        <executions>
          <execution>
            <id>default-compile</id>
            <configuration>
              <!-- The release flag hides classes that the Vector API's signatures need. -->
              <release combine.self="override"/>
              <source>17</source>
              <target>17</target>
              <compilerArgs combine.children="append">
                <arg>-Xlint:-options</arg>
                <arg>--add-modules=jdk.incubator.vector</arg>
                <arg>--add-reads=org.fw4j.lmo=jdk.incubator.vector</arg>
              </compilerArgs>
            </configuration>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <artifactId>maven-javadoc-plugin</artifactId>
        <configuration>
          <!-- Leaving out the vector loops spares the tool its warning about the incubating module. -->
          <sourceFileExcludes>
            <exclude>**/internal/**/Vector*.java</exclude>
          </sourceFileExcludes>
        </configuration>
      </plugin>
    </plugins>
  </build>
</project>
