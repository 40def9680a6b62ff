<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.splaylist</groupId>
    <artifactId>splaylist-parent</artifactId>
    <version>0.2.0</version>
  </parent>

  <artifactId>splaylist-lincheck</artifactId>
  <name>splaylist lincheck</name>
  <description>Lincheck suites, the soak test, and the starting shapes that jcstress shares.</description>

  <dependencies>
    <dependency>
      <groupId>org.splaylist</groupId>
      <artifactId>splaylist</artifactId>
    </dependency>
    <dependency>
      <groupId>org.splaylist</groupId>
      <artifactId>splaylist-specs</artifactId>
    </dependency>
    <dependency>
      <groupId>org.splaylist</groupId>
      <artifactId>splaylist-proofs</artifactId>
      <version>${project.version}</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.jetbrains.lincheck</groupId>
      <artifactId>lincheck</artifactId>
      <version>3.7</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.junit.platform</groupId>
      <artifactId>junit-platform-launcher</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-surefire-plugin</artifactId>
        <configuration>
          <!-- Lincheck rewrites loaded classes, which would slow the suite that follows. -->
          <reuseForks>false</reuseForks>
          <!-- The model checker runs one thread at a time, so two suites can share two cores. -->
          <forkCount>2</forkCount>
        </configuration>
        <executions>
          <execution>
            <id>default-test</id>
            <configuration>
              <excludedGroups>lincheck</excludedGroups>
            </configuration>
          </execution>
          <execution>
            <id>lincheck</id>
            <goals>
              <goal>test</goal>
            </goals>
            <configuration>
              <groups>lincheck</groups>
              <!-- Lincheck then yields where it would spin, which crawls on a busy machine. Threads still get every core. -->
              <!-- C2 takes longer to compile the instrumented classes than it saves. -->
              <argLine>-Xmx2g -XX:+UseSerialGC -XX:+EnableDynamicAgentLoading -XX:ActiveProcessorCount=1 -XX:TieredStopAtLevel=1 -Dlincheck.logLevel=ERROR</argLine>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
