@echo off
rem Runs Tufa from the folder that holds this script. TUFA_JAVA_OPTIONS passes options to the JVM.
setlocal
set "TUFA_JAVA=java"
if defined JAVA_HOME set "TUFA_JAVA=%JAVA_HOME%\bin\java"
"%TUFA_JAVA%" --enable-native-access=ALL-UNNAMED -Dsun.misc.unsafe.memory.access=allow %TUFA_JAVA_OPTIONS% -cp "%~dp0..\lib\*;%~dp0..\lib\server\*;%~dp0..\lib\trino\*;%~dp0..\lib\duckdb\*" dev.tufa.cli.Main %*
exit /b %ERRORLEVEL%
