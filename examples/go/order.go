// Places one order, with the standard library alone.
//
//	STALLKEEPER_URL=… STALLKEEPER_KEY=… [STALLKEEPER_SECRET=…] go run order.go SKU EXTERNAL_ID
package main

import (
	"bytes"
	"crypto/hmac"
	"crypto/rand"
	"crypto/sha256"
	"encoding/hex"
	"encoding/json"
	"fmt"
	"io"
	"log"
	"net/http"
	"os"
	"strconv"
	"strings"
	"time"
)

func sign(secret, timestamp, nonce, method, path, body string) string {
	mac := hmac.New(sha256.New, []byte(secret))
	mac.Write([]byte(strings.Join([]string{timestamp, nonce, method, path, body}, "\n")))
	return hex.EncodeToString(mac.Sum(nil))
}

func must[T any](value T, err error) T {
	if err != nil {
		log.Fatal(err)
	}
	return value
}

func main() {
	known := sign("example-secret", "1767225600", "example-nonce-0001", "POST", "/v1/orders", `{"sku":"GAME-60","quantity":2}`)
	if known != "ea1c056709b05e1d8b27fec2e60a16264249a302cc1600a8be578267012e3e7b" {
		log.Fatal("sign() does not give the known answer")
	}
	if len(os.Args) != 3 {
		log.Fatal("give a SKU and an external id")
	}

	// The same external_id gives the same order, so it is safe to run this again after a timeout.
	body := must(json.Marshal(map[string]any{"sku": os.Args[1], "quantity": 1, "external_id": os.Args[2]}))
	request := must(http.NewRequest("POST", os.Getenv("STALLKEEPER_URL")+"/v1/orders", bytes.NewReader(body)))
	request.Header.Set("X-API-Key", os.Getenv("STALLKEEPER_KEY"))
	request.Header.Set("Content-Type", "application/json")
	if secret := os.Getenv("STALLKEEPER_SECRET"); secret != "" {
		random := make([]byte, 16)
		must(rand.Read(random))
		timestamp, nonce := strconv.FormatInt(time.Now().Unix(), 10), hex.EncodeToString(random)
		request.Header.Set("X-Timestamp", timestamp)
		request.Header.Set("X-Nonce", nonce)
		request.Header.Set("X-Signature", sign(secret, timestamp, nonce, "POST", "/v1/orders", string(body)))
	}

	client := http.Client{Timeout: 30 * time.Second}
	response := must(client.Do(request))
	defer response.Body.Close()
	fmt.Println(string(must(io.ReadAll(response.Body))))
	if response.StatusCode >= 300 {
		os.Exit(1)
	}
}
