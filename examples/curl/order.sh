#!/bin/sh
# Places one order. Needs curl and openssl.
#   STALLKEEPER_URL=… STALLKEEPER_KEY=… [STALLKEEPER_SECRET=…] sh order.sh SKU EXTERNAL_ID
set -eu

# sign SECRET TIMESTAMP NONCE METHOD PATH BODY
# Other users of this machine can see the secret in the process list while openssl runs.
sign() {
  printf '%s\n%s\n%s\n%s\n%s' "$2" "$3" "$4" "$5" "$6" | openssl dgst -sha256 -hmac "$1" | sed 's/.* //'
}

known=$(sign example-secret 1767225600 example-nonce-0001 POST /v1/orders '{"sku":"GAME-60","quantity":2}')
if [ "$known" != ea1c056709b05e1d8b27fec2e60a16264249a302cc1600a8be578267012e3e7b ]; then
  echo "sign() does not give the known answer" >&2
  exit 1
fi

# The same EXTERNAL_ID gives the same order, so it is safe to run this again after a timeout.
body=$(printf '{"sku":"%s","quantity":1,"external_id":"%s"}' "${1:?Give a SKU}" "${2:?Give an external id}")

set -- -H "X-API-Key: $STALLKEEPER_KEY" -H "Content-Type: application/json"
if [ -n "${STALLKEEPER_SECRET:-}" ]; then
  timestamp=$(date +%s)
  nonce=$(openssl rand -hex 16)
  signature=$(sign "$STALLKEEPER_SECRET" "$timestamp" "$nonce" POST /v1/orders "$body")
  set -- "$@" -H "X-Timestamp: $timestamp" -H "X-Nonce: $nonce" -H "X-Signature: $signature"
fi

curl --silent --show-error --fail-with-body --max-time 30 "$@" --data-raw "$body" "$STALLKEEPER_URL/v1/orders"
echo
