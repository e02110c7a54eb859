# One image per service, chosen by PROJECT. The five share the build stage. .ci/images follows these steps without Docker.
FROM mcr.microsoft.com/dotnet/sdk:10.0 AS build
ENV DOTNET_CLI_TELEMETRY_OPTOUT=true
WORKDIR /source
COPY .editorconfig Directory.*.props global.json ./
COPY deploy/healthcheck.sh deploy/
COPY shared shared
COPY services services
# The tag follows the newest SDK, whose new warnings must not stop a deployment.
# Copied files keep the modes of the checkout, which under a strict umask the service's user could not read.
RUN set -e; for name in Rams.Ingestion Rams.Degradation Rams.Planner Rams.Notification Rams.Gateway; do \
      dotnet publish "services/$name" --configuration Release --output "published/$name" -p:TreatWarningsAsErrors=false -p:RunAnalyzers=false; \
      ln -s "$name" "published/$name/service"; \
      cp deploy/healthcheck.sh "published/$name/"; \
    done; \
    chmod -R a+rX published

FROM mcr.microsoft.com/dotnet/aspnet:10.0
ARG PROJECT
WORKDIR /app
COPY --from=build /source/published/${PROJECT}/ ./
ENV ASPNETCORE_HTTP_PORTS= ASPNETCORE_URLS=http://+:8080
USER $APP_UID
EXPOSE 8080
ENTRYPOINT ["/app/service"]
