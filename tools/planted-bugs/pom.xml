<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.splaylist</groupId>
    <artifactId>splaylist-parent</artifactId>
    <version>0.2.0</version>
    <relativePath>../../pom.xml</relativePath>
  </parent>

  <artifactId>splaylist-planted-bugs</artifactId>
  <name>splaylist planted-bugs</name>
  <description>Checks on the checks: concurrency mutants and patches, the command that shows which checks catch them, and PIT.</description>

  <dependencies>
    <dependency>
      <groupId>org.splaylist</groupId>
      <artifactId>splaylist</artifactId>
    </dependency>
    <dependency>
      <groupId>org.junit.platform</groupId>
      <artifactId>junit-platform-launcher</artifactId>
    </dependency>
  </dependencies>

  <profiles>
    <!-- Runs PIT on the library, against tests from three modules. See README.md. -->
    <profile>
      <id>mutation</id>

      <!-- PIT mutates every module that this one depends on, so the tests' modules join by their folders. -->
      <dependencies>
        <dependency>
          <groupId>net.jqwik</groupId>
          <artifactId>jqwik</artifactId>
          <scope>test</scope>
        </dependency>
        <dependency>
          <groupId>org.openjdk.jol</groupId>
          <artifactId>jol-core</artifactId>
          <scope>test</scope>
        </dependency>
      </dependencies>

      <build>
        <plugins>
          <plugin>
            <groupId>org.pitest</groupId>
            <artifactId>pitest-maven</artifactId>
            <version>1.30.2</version>
            <dependencies>
              <dependency>
                <groupId>org.pitest</groupId>
                <artifactId>pitest-junit5-plugin</artifactId>
                <version>1.2.3</version>
              </dependency>
            </dependencies>
            <!-- The slow comparison of views would run for every survivor in the core. The pattern
                 for the public classes has its own run, which fails if it matches nothing. -->
            <executions>
              <execution>
                <id>core</id>
                <phase>verify</phase>
                <goals>
                  <goal>mutationCoverage</goal>
                </goals>
                <configuration>
                  <targetClasses>
                    <class>org.splaylist.internal.map.*</class>
                    <class>org.splaylist.internal.list.*</class>
                    <class>org.splaylist.internal.index.*</class>
                    <class>org.splaylist.internal.key.*</class>
                  </targetClasses>
                  <reportsDirectory>${project.build.directory}/core</reportsDirectory>
                  <excludedTestClasses combine.children="append">
                    <tests>org.splaylist.fuzz.*</tests>
                  </excludedTestClasses>
                </configuration>
              </execution>
              <execution>
                <id>views</id>
                <phase>verify</phase>
                <goals>
                  <goal>mutationCoverage</goal>
                </goals>
                <configuration>
                  <targetClasses>
                    <class>org.splaylist.internal.view.*</class>
                  </targetClasses>
                  <reportsDirectory>${project.build.directory}/views</reportsDirectory>
                </configuration>
              </execution>
              <execution>
                <id>api</id>
                <phase>verify</phase>
                <goals>
                  <goal>mutationCoverage</goal>
                </goals>
                <configuration>
                  <targetClasses>
                    <!-- A glob would match the packages below too. PIT takes a plus sign literally. -->
                    <class>~org\.splaylist\.[^.]*</class>
                  </targetClasses>
                  <reportsDirectory>${project.build.directory}/api</reportsDirectory>
                </configuration>
              </execution>
            </executions>
            <configuration>
              <!-- The command skips the usual run of the tests, and PIT would follow suit. -->
              <skipTests>false</skipTests>
              <crossModule>true</crossModule>
              <additionalClasspathElements>
                <element>${project.basedir}/../../impl/target/test-classes</element>
                <element>${project.basedir}/../support/target/classes</element>
                <element>${project.basedir}/../../specs/target/classes</element>
                <element>${project.basedir}/../../specs/target/test-classes</element>
                <element>${project.basedir}/../../fuzz/target/test-classes</element>
              </additionalClasspathElements>
              <targetTests>
                <tests>org.splaylist.*Test</tests>
              </targetTests>
              <!-- Each takes many seconds, and would run for every mutant that survives. -->
              <excludedGroups>slow</excludedGroups>
              <excludedTestClasses>
                <tests>*.GuavaContractTest</tests>
                <tests>org.splaylist.planted.*</tests>
                <tests>org.splaylist.serializers.*</tests>
                <tests>org.splaylist.specs.explorer.*</tests>
                <tests>org.splaylist.specs.model.*</tests>
                <tests>org.splaylist.specs.spin.*</tests>
                <tests>*Fuzz*</tests>
                <tests>*.CorpusTest</tests>
                <tests>*.LockstepPropertyTest</tests>
              </excludedTestClasses>
              <jvmArgs>
                <arg>-Xmx1g</arg>
                <arg>-XX:+UseSerialGC</arg>
                <arg>-XX:TieredStopAtLevel=1</arg>
                <arg>-Djol.magicFieldOffset=true</arg>
                <arg>-Djol.skipHotspotSAAttach=true</arg>
                <arg>-Djdk.attach.allowAttachSelf=true</arg>
              </jvmArgs>
              <threads>2</threads>
              <timeoutConstant>2000</timeoutConstant>
              <mutationThreshold>85</mutationThreshold>
              <outputFormats>HTML,XML</outputFormats>
            </configuration>
          </plugin>
        </plugins>
      </build>
    </profile>
  </profiles>
</project>
