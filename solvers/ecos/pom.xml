<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.fw4j</groupId>
    <artifactId>fw4j-parent</artifactId>
    <version>0.2.0</version>
    <relativePath>../../pom.xml</relativePath>
  </parent>

  <artifactId>fw4j-solver-ecos</artifactId>
  <description>The ECOS backend for conic regions. The native code that it depends on is under the GPL.</description>

  <properties>
    <fw4j.mayUse>org.fw4j:fw4j-solver-api</fw4j.mayUse>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.fw4j</groupId>
      <artifactId>fw4j-solver-api</artifactId>
    </dependency>
    <dependency>
      <groupId>net.java.dev.jna</groupId>
      <artifactId>jna</artifactId>
      <!-- The version that OR-Tools brings. -->
      <version>5.14.0</version>
    </dependency>
    <dependency>
      <groupId>com.ustermetrics</groupId>
      <artifactId>ecos4j-native</artifactId>
      <version>2.0.0-2.0.10</version>
      <scope>runtime</scope>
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
        <artifactId>maven-jar-plugin</artifactId>
        <configuration>
          <archive>
            <manifestEntries>
              <!-- No module-info: JNA and the native jar are automatic modules. -->
              <Automatic-Module-Name>org.fw4j.solvers.ecos</Automatic-Module-Name>
            </manifestEntries>
          </archive>
        </configuration>
      </plugin>
    </plugins>
  </build>

  <profiles>
    <profile>
      <!-- A release from before this adapter has no API of it to compare with. -->
      <id>new-since-release</id>
      <activation>
        <file>
          <missing>${fw4j.earlierJars}/fw4j-solver-ecos.jar</missing>
        </file>
      </activation>
      <properties>
        <japicmp.skip>true</japicmp.skip>
      </properties>
    </profile>
  </profiles>
</project>
