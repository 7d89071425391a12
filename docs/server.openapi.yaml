openapi: 3.1.0
info:
  title: sc build server
  version: '1'
  description: |
    The routes under /v1 serve sc's own client. The others are those of SiliconCompiler 0.33, which take the account in
    the body. Any route answers 403 to a request from a web page, 413 to a body beyond its limit, and 503 when too many
    uploads are under way. Another user's job answers as one that doesn't exist. server.md has the limits.
servers:
  - url: http://127.0.0.1:8360
security: []
paths:
  /check_server/:
    post:
      summary: Tell whether the server takes jobs
      requestBody:
        required: true
        content:
          application/json:
            schema: { $ref: '#/components/schemas/Account', unevaluatedProperties: false }
      responses:
        '200':
          description: The server's state
          content:
            application/json:
              schema:
                type: object
                required: [status, terms, versions, progress_interval]
                properties:
                  status: { enum: [ready, busy] }
                  terms: { type: string }
                  versions:
                    type: object
                    required: [sc, sc_schema, sc_server]
                    additionalProperties: { type: string }
                  progress_interval: { type: integer, description: Seconds between two calls of /check_progress/ }
                  user_info:
                    type: object
                    description: Given when the server has users. It keeps no allowance, so both are 2147483647.
                    required: [compute_time, bandwidth_kb]
                    additionalProperties: { type: integer }
        4XX: { $ref: '#/components/responses/Refusal' }
  /remote_run/:
    post:
      summary: Submit a manifest with its files
      requestBody:
        required: true
        content:
          multipart/form-data:
            schema:
              type: object
              required: [params]
              properties:
                params:
                  type: object
                  description: Must come first on a server that has users.
                  required: [chip_cfg]
                  properties:
                    chip_cfg: { type: object, description: A manifest of schema 0.51.3 }
                    params:
                      $ref: '#/components/schemas/Account'
                      properties:
                        job_hash:
                          $ref: '#/components/schemas/JobId'
                          description: Without import, that job is answered with, and none is started.
                import:
                  description: The job's folder as a .tar.gz. Only sc_collected_files/ is used.
                  contentMediaType: application/gzip
      responses:
        '200':
          description: The job is accepted
          content:
            application/json:
              schema:
                type: object
                required: [message, interval, job_hash]
                properties:
                  message: { type: string }
                  interval: { type: integer }
                  job_hash: { $ref: '#/components/schemas/JobId' }
        4XX: { $ref: '#/components/responses/Refusal' }
  /check_progress/:
    post:
      summary: Tell how far a job is
      requestBody:
        required: true
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/AccountAndJob'
              required: [job_id]
              properties:
                job_id: { type: string, description: "The job's name, which is not used" }
              unevaluatedProperties: false
      responses:
        '200':
          description: A job that waits counts as running. So does one that has just ended, once, to give its nodes' last states.
          content:
            application/json:
              schema:
                type: object
                required: [status, message]
                properties:
                  status: { enum: [running, completed, failed, canceled, rejected] }
                  message: { type: string, description: 'While it runs, the nodes as JSON text. Then, what went wrong.' }
                additionalProperties:
                  type: object
                  description: A node that has begun, by its step and index, as in syn0
                  required: [status]
                  properties:
                    status: { enum: [running, success, error, timeout, skipped] }
                    elapsed_time: { type: string, examples: ['0:01:05'] }
        '404':
          description: There is no such job
          content:
            application/json:
              schema:
                type: object
                required: [status, message]
                properties: { status: { const: unknown }, message: { type: string } }
        4XX: { $ref: '#/components/responses/Refusal' }
  /cancel_job/:
    post:
      summary: End a job
      requestBody: { $ref: '#/components/requestBodies/AccountAndJob' }
      responses:
        '200': { $ref: '#/components/responses/Done' }
        4XX: { $ref: '#/components/responses/Refusal' }
  /delete_job/:
    post:
      summary: Remove a job that has ended
      requestBody: { $ref: '#/components/requestBodies/AccountAndJob' }
      responses:
        '200': { $ref: '#/components/responses/Done' }
        4XX: { $ref: '#/components/responses/Refusal' }
  /get_results/{id}.tar.gz:
    parameters: [{ $ref: '#/components/parameters/Id' }]
    post:
      summary: Fetch a node's results
      requestBody:
        required: true
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/Account'
              properties:
                node: { type: string, description: 'Its step and index, as in syn0' }
              unevaluatedProperties: false
      responses:
        '200':
          description: >-
            A .tar.gz of ID/DESIGN/JOB/STEP/INDEX/, with the log, reports, outputs and outputs/DESIGN.pkg.json. Without a
            node it holds only ID/done.
          content: { application/octet-stream: {} }
        4XX: { $ref: '#/components/responses/Refusal' }

  /v1/server:
    get:
      summary: Tell the server's version and limits
      security: &account [{ account: [] }, {}]
      responses:
        '200':
          description: Sizes are in bytes.
          content:
            application/json:
              schema:
                type: object
                required: [version, limits]
                properties:
                  version: { type: string }
                  user: { type: string }
                  scheduler: { type: string }
                  limits:
                    type: object
                    required: [upload, unpacked, stored, jobs, queued]
                    additionalProperties: { type: number }
        4XX: { $ref: '#/components/responses/Refusal' }
  /v1/installed:
    post:
      summary: Tell which programs the server has
      security: *account
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              required: [searches]
              properties:
                searches:
                  type: array
                  items:
                    type: object
                    required: [name, folders]
                    properties:
                      name: { type: string }
                      folders: { type: array, items: { type: string } }
                      searchPath: { type: string }
                      pythonPackage: { type: string }
      responses:
        '200':
          description: An answer for each search
          content:
            application/json:
              schema:
                type: object
                required: [installed]
                properties: { installed: { type: array, items: { type: boolean } } }
        4XX: { $ref: '#/components/responses/Refusal' }
  /v1/files/missing:
    post:
      summary: Tell which files the caller has yet to upload
      security: *account
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              required: [digests]
              properties: { digests: { type: array, items: { $ref: '#/components/schemas/Digest' } } }
      responses:
        '200':
          description: Those that are missing
          content:
            application/json:
              schema:
                type: object
                required: [missing]
                properties: { missing: { type: array, items: { $ref: '#/components/schemas/Digest' } } }
        4XX: { $ref: '#/components/responses/Refusal' }
  /v1/files/{digest}:
    put:
      summary: Upload a file
      security: *account
      parameters: [{ name: digest, in: path, required: true, schema: { $ref: '#/components/schemas/Digest' } }]
      requestBody: { content: { application/octet-stream: {} } }
      responses:
        '200':
          description: It has that digest, and is stored
          content:
            application/json:
              schema: { type: object, required: [digest], properties: { digest: { type: string } } }
        4XX: { $ref: '#/components/responses/Refusal' }
  /v1/jobs:
    get:
      summary: List the caller's jobs, newest first
      security: *account
      responses:
        '200':
          description: The jobs
          content:
            application/json:
              schema:
                type: object
                required: [jobs]
                properties: { jobs: { type: array, items: { $ref: '#/components/schemas/Job' } } }
        4XX: { $ref: '#/components/responses/Refusal' }
    post:
      summary: Submit a job. While it is unfinished, the same request gives the same job.
      security: *account
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              required: [version, project, snapshot, stdlib, options]
              properties:
                version: { type: string, description: Must be the server's }
                project: { type: object, description: 'The compiled project, as src/compiler/project.ts has it' }
                stdlib: { type: string, description: The folder of the client's standard library }
                options: { type: object, description: 'cores, dryRun, force, keepGoing and verify' }
                snapshot:
                  type: object
                  description: By absolute path on the client
                  required: [files, folders, links]
                  properties:
                    files:
                      type: object
                      additionalProperties: { type: string, description: 'A digest, with an x after it if executable' }
                    folders: { type: array, items: { type: string } }
                    links: { type: object, additionalProperties: { type: string } }
      responses:
        '200': { $ref: '#/components/responses/Job' }
        4XX: { $ref: '#/components/responses/Refusal' }
  /v1/jobs/{id}:
    parameters: [{ $ref: '#/components/parameters/Id' }]
    delete:
      summary: Remove a job that has ended
      security: *account
      responses:
        '200': { $ref: '#/components/responses/Job' }
        4XX: { $ref: '#/components/responses/Refusal' }
  /v1/jobs/{id}/cancel:
    parameters: [{ $ref: '#/components/parameters/Id' }]
    post:
      summary: End a job
      security: *account
      responses:
        '200': { $ref: '#/components/responses/Job' }
        4XX: { $ref: '#/components/responses/Refusal' }
  /v1/jobs/{id}/events:
    parameters: [{ $ref: '#/components/parameters/Id' }, { $ref: '#/components/parameters/From' }]
    get:
      summary: Fetch a job's next events, waiting up to 20 s for one
      security: *account
      responses:
        '200':
          description: After a restart of the server, the events begin again.
          content:
            application/json:
              schema:
                type: object
                required: [status, events, next, isLast]
                properties:
                  status: { $ref: '#/components/schemas/Status' }
                  next: { type: integer, description: The value of from for the next call }
                  isLast: { type: boolean }
                  events:
                    type: array
                    items:
                      type: object
                      description: src/remote/protocol.ts has the fields of each type.
                      required: [type]
                      properties: { type: { enum: [tools, started, ended, warning, error] } }
        4XX: { $ref: '#/components/responses/Refusal' }
  /v1/jobs/{id}/file:
    parameters:
      - { $ref: '#/components/parameters/Id' }
      - { $ref: '#/components/parameters/From' }
      - { name: path, in: query, required: true, description: Under the job's build folder, schema: { type: string } }
    get:
      summary: Fetch a file that the job made
      security: *account
      responses:
        '200': { description: Its bytes, content: { application/octet-stream: {} } }
        4XX: { $ref: '#/components/responses/Refusal' }

components:
  securitySchemes:
    account: { type: http, scheme: basic, description: The user's name and key. Needed once the server has users. }
  parameters:
    Id: { name: id, in: path, required: true, schema: { $ref: '#/components/schemas/JobId' } }
    From: { name: from, in: query, description: A byte offset, schema: { type: integer, minimum: 0, default: 0 } }
  requestBodies:
    AccountAndJob:
      required: true
      content:
        application/json:
          schema: { $ref: '#/components/schemas/AccountAndJob', unevaluatedProperties: false }
  responses:
    Job:
      description: The job
      content: { application/json: { schema: { $ref: '#/components/schemas/Job' } } }
    Done:
      description: A job that had ended already can't be cancelled, and success is then false.
      content: { application/json: { schema: { $ref: '#/components/schemas/Verdict' } } }
    Refusal:
      description: >-
        400 a malformed request, 401 no account, 403 a wrong one, 404 no such job or file, 409 the job has not ended (400 on
        /delete_job/), 413 too large, 429 the queue is full.
      content: { application/json: { schema: { $ref: '#/components/schemas/Verdict' } } }
  schemas:
    JobId: { type: string, pattern: '^[0-9a-f]{32}$' }
    Digest: { type: string, pattern: '^[0-9a-f]{64}$', description: SHA-256 }
    Status: { enum: [queued, running, completed, failed, canceled, rejected] }
    Account:
      type: object
      description: Needed once the server has users.
      properties: { username: { type: string }, key: { type: string } }
      dependentRequired: { username: [key], key: [username] }
    AccountAndJob:
      $ref: '#/components/schemas/Account'
      required: [job_hash]
      properties: { job_hash: { $ref: '#/components/schemas/JobId' } }
    Verdict:
      type: object
      required: [message]
      properties: { message: { type: string }, success: { type: boolean } }
    Job:
      type: object
      required: [id, design, status, submitted]
      additionalProperties: false
      properties:
        id: { $ref: '#/components/schemas/JobId' }
        design: { type: string }
        project: { type: string, description: The project file's path on the client }
        status: { $ref: '#/components/schemas/Status' }
        submitted: { type: string, description: In ISO 8601 }
        ended: { type: string, description: In ISO 8601 }
