<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <!-- A user's project. check-consumer copies it out of the checkout and adds the README's program. -->
  <groupId>org.example</groupId>
  <artifactId>consumer</artifactId>
  <version>1</version>

  <properties>
    <maven.compiler.release>17</maven.compiler.release>
    <project.build.sourceEncoding>UTF-8</project.build.sourceEncoding>
  </properties>

  <dependencyManagement>
    <dependencies>
      <dependency>
        <groupId>org.fw4j</groupId>
        <artifactId>fw4j-bom</artifactId>
        <version>0.2.0</version>
        <type>pom</type>
        <scope>import</scope>
      </dependency>
    </dependencies>
  </dependencyManagement>

  <dependencies>
    <dependency>
      <groupId>org.fw4j</groupId>
      <artifactId>fw4j-algorithms</artifactId>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-compiler-plugin</artifactId>
        <version>3.14.1</version>
      </plugin>
      <plugin>
        <artifactId>maven-shade-plugin</artifactId>
        <version>3.6.1</version>
        <executions>
          <execution>
            <goals>
              <goal>shade</goal>
            </goals>
            <configuration>
              <createDependencyReducedPom>false</createDependencyReducedPom>
              <transformers>
                <!-- Backends are found through service files, which must be merged. -->
                <transformer implementation="org.apache.maven.plugins.shade.resource.ServicesResourceTransformer"/>
              </transformers>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>

  <profiles>
    <profile>
      <id>adapters</id>
      <dependencies>
        <dependency>
          <groupId>org.fw4j</groupId>
          <artifactId>fw4j-solver-ortools</artifactId>
        </dependency>
        <dependency>
          <groupId>org.fw4j</groupId>
          <artifactId>fw4j-solver-glpk</artifactId>
        </dependency>
        <dependency>
          <groupId>org.fw4j</groupId>
          <artifactId>fw4j-solver-ecos</artifactId>
        </dependency>
      </dependencies>
    </profile>
    <profile>
      <id>spark</id>
      <dependencies>
        <dependency>
          <groupId>org.fw4j</groupId>
          <artifactId>fw4j-spark</artifactId>
        </dependency>
      </dependencies>
    </profile>
    <!-- Versions that the application has chosen for itself. -->
    <profile>
      <id>older-protobuf</id>
      <dependencies>
        <dependency>
          <groupId>com.google.protobuf</groupId>
          <artifactId>protobuf-java</artifactId>
          <version>3.25.5</version>
        </dependency>
      </dependencies>
    </profile>
    <profile>
      <id>older-ojalgo</id>
      <dependencies>
        <dependency>
          <groupId>org.ojalgo</groupId>
          <artifactId>ojalgo</artifactId>
          <version>55.2.0</version>
        </dependency>
      </dependencies>
    </profile>
  </profiles>
</project>
