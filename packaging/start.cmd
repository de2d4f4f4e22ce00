@echo off
title varmeregning
rem Opened from inside the zip, this file is unpacked alone.
if not exist "%~dp0varmeregning.exe" goto alone
"%~dp0varmeregning.exe" skranke %*
rem Keeps the window open, so that an error can be read.
if not "%errorlevel%"=="0" pause
exit /b

:alone
echo varmeregning.exe ligger ikke i samme mappe som denne fil.
echo Pak hele zip-filen ud, og start programmet fra den udpakkede mappe.
pause
exit /b 1
