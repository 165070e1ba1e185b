<?php
// Places one order, with no extension beyond PHP's own.
//   STALLKEEPER_URL=… STALLKEEPER_KEY=… [STALLKEEPER_SECRET=…] php order.php SKU EXTERNAL_ID

function sign(string $secret, string $timestamp, string $nonce, string $method, string $path, string $body): string
{
    return hash_hmac('sha256', implode("\n", [$timestamp, $nonce, $method, $path, $body]), $secret);
}

$known = sign('example-secret', '1767225600', 'example-nonce-0001', 'POST', '/v1/orders', '{"sku":"GAME-60","quantity":2}');
if ($known !== 'ea1c056709b05e1d8b27fec2e60a16264249a302cc1600a8be578267012e3e7b') {
    throw new LogicException('sign() does not give the known answer');
}

[, $sku, $externalId] = $argv;

// The same external_id gives the same order, so it is safe to run this again after a timeout.
$body = json_encode(['sku' => $sku, 'quantity' => 1, 'external_id' => $externalId]);
$headers = ['X-API-Key: ' . getenv('STALLKEEPER_KEY'), 'Content-Type: application/json'];
if ($secret = getenv('STALLKEEPER_SECRET')) {
    $timestamp = (string) time();
    $nonce = bin2hex(random_bytes(16));
    $signature = sign($secret, $timestamp, $nonce, 'POST', '/v1/orders', $body);
    array_push($headers, "X-Timestamp: $timestamp", "X-Nonce: $nonce", "X-Signature: $signature");
}

$options = ['method' => 'POST', 'header' => $headers, 'content' => $body, 'timeout' => 30, 'ignore_errors' => true];
$reply = file_get_contents(getenv('STALLKEEPER_URL') . '/v1/orders', false, stream_context_create(['http' => $options]));
echo $reply, "\n";
exit(isset(json_decode((string) $reply, true)['id']) ? 0 : 1);
