@echo off
rem Runs Tufa from the folder that holds this script. TUFA_JAVA_OPTIONS passes options to the JVM.
setlocal
set "TUFA_JAVA=java"
if defined JAVA_HOME set "TUFA_JAVA=%JAVA_HOME%\bin\java"
"%TUFA_JAVA%" %TUFA_JAVA_OPTIONS% -cp "%~dp0..\lib\*;%~dp0..\lib\server\*" dev.tufa.cli.Main %*
exit /b %ERRORLEVEL%
