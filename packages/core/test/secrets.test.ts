import { request } from 'undici'
import { expect, test } from 'vitest'
import { agentWith, serve } from '../../../test/support/servers.ts'
import { toCurl } from '../../logging/src/index.ts'
import { redirect } from '../../redirect/src/index.ts'
import { isSecretParameter, redactText, redactUrl } from '../src/index.ts'

const url = 'https://api.example.com/'

test.each(
  `assertion subject_token actor_token code_verifier device_code registration_access_token id_token_hint login_hint_token
  logout_token auth_req_id client_notification_token oauth_signature oauth_token_secret oauth_verifier AWSAccessKeyId
  GoogleAccessId X-Amz-S3session-Token SecretAccessKey claim_token device_secret pre-authorized_code
  X-Amz-Server-Side-Encryption-Customer-Key X-Amz-Copy-Source-Server-Side-Encryption-Customer-Key`.split(/\s+/),
)('%s is masked in a URL, a form and JSON', (name) => {
  for (const body of [new URLSearchParams({ [name]: 'hidden', a: 'shown' }), `{"${name}":"hidden","a":"shown"}`]) {
    const command = toCurl({ method: 'POST', url: `${url}?${name}=hidden`, body })
    expect(command).not.toContain('hidden')
    expect(command).toContain('shown')
  }
})

test.each(
  `DPoP Signature x-amz-s3session-token x-ms-authorization-auxiliary x-ms-copy-source-authorization x-ms-encryption-key
  x-ms-source-encryption-key x-goog-encryption-key x-goog-copy-source-encryption-key x-amz-server-side-encryption-customer-key
  x-amz-copy-source-server-side-encryption-customer-key`.split(/\s+/),
)('the header %s is masked', (name) => {
  expect(toCurl({ url, headers: { [name]: 'hidden' } })).toContain(`${name.toLowerCase()}: REDACTED`)
})

test("the signature of Azure's copy source is masked, and what only describes a secret is shown", () => {
  const headers = {
    'x-ms-copy-source': `${url}?sv=1&sig=hidden`,
    'signature-input': 'a=()',
    'x-goog-encryption-key-sha256': 'b',
  }
  const command = toCurl({ url: `${url}?subject_token_type=c&code_challenge=d`, headers })
  for (const part of ['sv=1&sig=REDACTED', 'a=()', 'sha256: b', 'type=c&code_challenge=d'])
    expect(command).toContain(part)
})

test.each([
  'grant_type=authorization_code&code=hidden',
  'code=hidden&redirect_uri=https%3A%2F%2Fa',
  '{"code":"hidden","grant_type":"authorization_code"}',
  'https://a.example/back?code=hidden&state=xyz',
  'https://a.example/back#state=xyz&code=hidden',
  'https://a.example/back?code=hiddenSplxlOBeZQQYbYS6',
  'https://a.example/?next=%2Fback%3Fcode%3Dhidden%26state%3Dxyz',
])('an authorization code is masked in %s', (text) => {
  expect(text.startsWith('https') ? redactUrl(text) : redactText(text, isSecretParameter)).not.toContain('hidden')
})

test.each([
  '{"code":"ERR_RATE_LIMITED_FOR_NOW","message":"the authorization_code has expired"}',
  'https://a.example/?code=DE',
  'https://a.example/?state=CA&code=94103',
  'https://a.example/?code=PAYMENT_METHOD_DECLINED',
])('another code is shown in %s', (text) => {
  expect([redactUrl(text), redactText(text, isSecretParameter)]).toEqual([text, text])
})

test('a redirect to a signed URL keeps its query and the encryption key, and loses the proofs', async () => {
  const path = '/o?AWSAccessKeyId=AKIA&Expires=1&Signature=a%2Bb%3D&GoogleAccessId=x%40y'
  const bucket = await serve((_request, response) => response.end())
  const api = await serve((_request, response) => response.writeHead(307, { location: bucket.origin + path }).end())
  const key = { 'x-amz-server-side-encryption-customer-key': 'key' }
  const headers = { ...key, dpop: 'proof', signature: 'sig1=:a:' }
  await (await request(api.origin, { dispatcher: agentWith(redirect()), headers })).body.dump()
  expect(api.requests[0].headers).toMatchObject(headers)
  expect(bucket.requests).toMatchObject([{ url: path, headers: key }])
  expect(Object.keys(bucket.requests[0].headers).join()).not.toMatch(/dpop|signature/)
})
