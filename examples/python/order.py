"""Places one order, with the standard library alone.

STALLKEEPER_URL=… STALLKEEPER_KEY=… [STALLKEEPER_SECRET=…] python3 order.py SKU EXTERNAL_ID
"""

import hmac
import json
import os
import secrets
import sys
import time
import urllib.error
import urllib.request


def sign(secret, timestamp, nonce, method, path, body):
    text = "\n".join([timestamp, nonce, method, path, body])
    return hmac.new(secret.encode(), text.encode(), "sha256").hexdigest()


assert (
    sign("example-secret", "1767225600", "example-nonce-0001", "POST", "/v1/orders", '{"sku":"GAME-60","quantity":2}')
    == "ea1c056709b05e1d8b27fec2e60a16264249a302cc1600a8be578267012e3e7b"
)

sku, external_id = sys.argv[1:]

# The same external_id gives the same order, so it is safe to run this again after a timeout.
body = json.dumps({"sku": sku, "quantity": 1, "external_id": external_id})
headers = {"X-API-Key": os.environ["STALLKEEPER_KEY"], "Content-Type": "application/json"}
if secret := os.environ.get("STALLKEEPER_SECRET"):
    timestamp, nonce = str(int(time.time())), secrets.token_hex(16)
    signature = sign(secret, timestamp, nonce, "POST", "/v1/orders", body)
    headers.update({"X-Timestamp": timestamp, "X-Nonce": nonce, "X-Signature": signature})

request = urllib.request.Request(os.environ["STALLKEEPER_URL"] + "/v1/orders", body.encode(), headers)
try:
    with urllib.request.urlopen(request, timeout=30) as response:
        print(response.read().decode())
except urllib.error.HTTPError as refusal:
    print(refusal.read().decode())
    sys.exit(1)
