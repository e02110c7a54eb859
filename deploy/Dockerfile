# One image per service, chosen by PROJECT. The five share the build stage.
FROM mcr.microsoft.com/dotnet/sdk:10.0 AS build
ENV DOTNET_CLI_TELEMETRY_OPTOUT=true
WORKDIR /source
COPY .editorconfig Directory.*.props global.json ./
COPY shared shared
COPY services services
RUN set -e; for name in Rams.Ingestion Rams.Degradation Rams.Planner Rams.Notification Rams.Gateway; do \
      dotnet publish "services/$name" --configuration Release --output "/published/$name"; \
      ln -s "$name" "/published/$name/service"; \
    done

FROM mcr.microsoft.com/dotnet/aspnet:10.0
ARG PROJECT
WORKDIR /app
COPY deploy/healthcheck.sh ./
COPY --from=build /published/${PROJECT}/ ./
ENV ASPNETCORE_HTTP_PORTS= ASPNETCORE_URLS=http://+:8080
USER $APP_UID
EXPOSE 8080
ENTRYPOINT ["/app/service"]
