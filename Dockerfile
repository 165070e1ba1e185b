# docker build -t stallkeeper .
# docker run -d --name shop --env-file .env -p 127.0.0.1:3000:3000 -v shop:/data --stop-timeout 30 stallkeeper
# docker exec shop stallkeeper doctor

# The full image has the compiler that SQLite needs where it has no prebuilt binary.
FROM node:20-bookworm AS build
WORKDIR /app
COPY . .
RUN npm ci && npm prune --omit=dev --ignore-scripts && rm -r src migrations scripts

FROM node:20-bookworm-slim
COPY --from=build /app /app
RUN ln -s /app/dist/src/cli/main.js /usr/local/bin/stallkeeper && install -d -o node -g node -m 700 /data
ENV NODE_ENV=production DATA_DIR=/data HOST=0.0.0.0 PORT=3000
USER node
WORKDIR /data
VOLUME /data
EXPOSE 3000
HEALTHCHECK CMD ["node", "-e", "fetch(`http://127.0.0.1:${process.env.PORT}/v1/health`).then((reply) => process.exit(reply.ok ? 0 : 1))"]
ENTRYPOINT ["stallkeeper"]
CMD ["start"]
