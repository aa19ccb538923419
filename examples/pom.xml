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

  <artifactId>fw4j-examples</artifactId>
  <description>Worked examples on the public API.</description>

  <properties>
    <fw4j.mayUse>org.fw4j:fw4j-algorithms,org.fw4j:fw4j-plots,org.fw4j:fw4j-solver-*:*:*:runtime</fw4j.mayUse>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.fw4j</groupId>
      <artifactId>fw4j-algorithms</artifactId>
    </dependency>
    <dependency>
      <groupId>org.fw4j</groupId>
      <artifactId>fw4j-plots</artifactId>
    </dependency>
    <dependency>
      <groupId>org.fw4j</groupId>
      <artifactId>fw4j-solver-ortools</artifactId>
      <scope>runtime</scope>
    </dependency>
    <dependency>
      <groupId>org.fw4j</groupId>
      <artifactId>fw4j-solver-glpk</artifactId>
      <scope>runtime</scope>
    </dependency>
    <dependency>
      <groupId>org.fw4j</groupId>
      <artifactId>fw4j-solver-ecos</artifactId>
      <scope>runtime</scope>
    </dependency>
    <dependency>
      <groupId>org.ojalgo</groupId>
      <artifactId>ojalgo</artifactId>
    </dependency>
    <dependency>
      <groupId>org.apache.commons</groupId>
      <artifactId>commons-csv</artifactId>
    </dependency>
    <dependency>
      <groupId>org.apache.commons</groupId>
      <artifactId>commons-numbers-fraction</artifactId>
    </dependency>
    <dependency>
      <groupId>org.hipparchus</groupId>
      <artifactId>hipparchus-core</artifactId>
      <version>4.0.3</version>
    </dependency>
    <dependency>
      <groupId>org.jgrapht</groupId>
      <artifactId>jgrapht-core</artifactId>
      <version>1.5.2</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.fw4j</groupId>
      <artifactId>fw4j-solver-conformance</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
