# Run azd from this folder.
name: venue

infra:
  provider: bicep
  path: bicep

services:
  # With no Dockerfile beside the project, azd has the .NET SDK build the image.
  worker:
    project: ../functions/Venue.Worker
    language: dotnet
    host: containerapp

  fix:
    project: ../functions/Venue.Fix
    language: dotnet
    host: containerapp

  functions:
    project: ../functions/Venue.Functions
    language: dotnet
    host: function
