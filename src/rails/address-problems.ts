/** Why a receiving address was refused, in the same words on every rail. */
export const MISTYPED =
  "Its checksum does not match, so a character is wrong. Copy the address from your wallet again.";
export const TOKEN_CONTRACT =
  "This is a token's own address, and money sent there is lost. Give your wallet's receiving address.";
