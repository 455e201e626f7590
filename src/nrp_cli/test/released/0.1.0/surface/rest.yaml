DELETE /api/simulations/{id} requires: []
DELETE /api/simulations/{id} status: '204'
DELETE /api/simulations/{id}/functions/{name} requires: []
DELETE /api/simulations/{id}/functions/{name} status: '204'
DELETE /api/simulations/{id}/sources/{file} requires: []
DELETE /api/simulations/{id}/sources/{file} status: '204'
GET /api/errors answer: array
GET /api/errors answer[]: object
GET /api/errors answer[].file: string
GET /api/errors answer[].line: integer
GET /api/errors answer[].message: string
GET /api/errors answer[].simulation: null or string
GET /api/errors answer[].time: null or number
GET /api/errors answer[].trace: string
GET /api/errors requires: []
GET /api/errors status: '200'
GET /api/experiments answer: array
GET /api/experiments answer[]: object
GET /api/experiments answer[].description: string
GET /api/experiments answer[].duration_s: null or number
GET /api/experiments answer[].error: null or object
GET /api/experiments answer[].error.file: string
GET /api/experiments answer[].error.line: integer
GET /api/experiments answer[].error.message: string
GET /api/experiments answer[].error.simulation: null or string
GET /api/experiments answer[].error.time: null or number
GET /api/experiments answer[].error.trace: string
GET /api/experiments answer[].name: string
GET /api/experiments answer[].preview: null or string
GET /api/experiments answer[].robots: object
GET /api/experiments answer[].robots.*: string
GET /api/experiments answer[].seed: integer
GET /api/experiments answer[].shipped: boolean
GET /api/experiments answer[].simulator: string
GET /api/experiments answer[].trials: integer
GET /api/experiments answer[].world: null or string
GET /api/experiments requires: []
GET /api/experiments status: '200'
GET /api/experiments/{name} answer: object
GET /api/experiments/{name} answer.description: string
GET /api/experiments/{name} answer.duration_s: null or number
GET /api/experiments/{name} answer.error: null or object
GET /api/experiments/{name} answer.error.file: string
GET /api/experiments/{name} answer.error.line: integer
GET /api/experiments/{name} answer.error.message: string
GET /api/experiments/{name} answer.error.simulation: null or string
GET /api/experiments/{name} answer.error.time: null or number
GET /api/experiments/{name} answer.error.trace: string
GET /api/experiments/{name} answer.name: string
GET /api/experiments/{name} answer.preview: null or string
GET /api/experiments/{name} answer.robots: object
GET /api/experiments/{name} answer.robots.*: string
GET /api/experiments/{name} answer.seed: integer
GET /api/experiments/{name} answer.shipped: boolean
GET /api/experiments/{name} answer.simulator: string
GET /api/experiments/{name} answer.trials: integer
GET /api/experiments/{name} answer.world: null or string
GET /api/experiments/{name} requires: []
GET /api/experiments/{name} status: '200'
GET /api/experiments/{name}/files answer: array
GET /api/experiments/{name}/files answer[]: object
GET /api/experiments/{name}/files answer[].bytes: integer
GET /api/experiments/{name}/files answer[].path: string
GET /api/experiments/{name}/files requires: []
GET /api/experiments/{name}/files status: '200'
GET /api/experiments/{name}/files/{path} requires: []
GET /api/experiments/{name}/files/{path} status: '200'
GET /api/experiments/{name}/preview requires: []
GET /api/experiments/{name}/preview status: '200'
GET /api/library answer: object
GET /api/library answer.*: array
GET /api/library answer.*[]: object
GET /api/library answer.*[].model: string
GET /api/library answer.*[].name: string
GET /api/library answer.*[].picture: string
GET /api/library answer.*[].uploaded: boolean
GET /api/library requires: []
GET /api/library status: '200'
GET /api/library/{kind}/{name}/picture requires: []
GET /api/library/{kind}/{name}/picture status: '200'
GET /api/session answer: object
GET /api/session answer.max_simulations: integer
GET /api/session answer.max_upload_bytes: integer
GET /api/session answer.role: owner or watcher
GET /api/session answer.simulators: array
GET /api/session answer.simulators[]: string
GET /api/session answer.token: string
GET /api/session answer.watcher_token: string
GET /api/session requires: []
GET /api/session status: '200'
GET /api/simulations answer: array
GET /api/simulations answer[]: object
GET /api/simulations answer[].error: null or object
GET /api/simulations answer[].error.file: string
GET /api/simulations answer[].error.line: integer
GET /api/simulations answer[].error.message: string
GET /api/simulations answer[].error.simulation: null or string
GET /api/simulations answer[].error.time: null or number
GET /api/simulations answer[].error.trace: string
GET /api/simulations answer[].experiment: string
GET /api/simulations answer[].finished: boolean
GET /api/simulations answer[].id: string
GET /api/simulations answer[].pace: number
GET /api/simulations answer[].real_time_factor: number
GET /api/simulations answer[].ros_domain: integer or null
GET /api/simulations answer[].run_folder: string
GET /api/simulations answer[].sim_time_s: number
GET /api/simulations answer[].state: created or halted or initialized or paused or started or stopped
GET /api/simulations answer[].steps: integer
GET /api/simulations answer[].trace_hash: string
GET /api/simulations answer[].trial: integer
GET /api/simulations requires: []
GET /api/simulations status: '200'
GET /api/simulations/{id} answer: object
GET /api/simulations/{id} answer.error: null or object
GET /api/simulations/{id} answer.error.file: string
GET /api/simulations/{id} answer.error.line: integer
GET /api/simulations/{id} answer.error.message: string
GET /api/simulations/{id} answer.error.simulation: null or string
GET /api/simulations/{id} answer.error.time: null or number
GET /api/simulations/{id} answer.error.trace: string
GET /api/simulations/{id} answer.experiment: string
GET /api/simulations/{id} answer.finished: boolean
GET /api/simulations/{id} answer.id: string
GET /api/simulations/{id} answer.pace: number
GET /api/simulations/{id} answer.real_time_factor: number
GET /api/simulations/{id} answer.ros_domain: integer or null
GET /api/simulations/{id} answer.run_folder: string
GET /api/simulations/{id} answer.sim_time_s: number
GET /api/simulations/{id} answer.state: created or halted or initialized or paused or started or stopped
GET /api/simulations/{id} answer.steps: integer
GET /api/simulations/{id} answer.trace_hash: string
GET /api/simulations/{id} answer.trial: integer
GET /api/simulations/{id} requires: []
GET /api/simulations/{id} status: '200'
GET /api/simulations/{id}/bag.zip requires: []
GET /api/simulations/{id}/bag.zip status: '200'
GET /api/simulations/{id}/errors answer: array
GET /api/simulations/{id}/errors answer[]: object
GET /api/simulations/{id}/errors answer[].file: string
GET /api/simulations/{id}/errors answer[].line: integer
GET /api/simulations/{id}/errors answer[].message: string
GET /api/simulations/{id}/errors answer[].simulation: null or string
GET /api/simulations/{id}/errors answer[].time: null or number
GET /api/simulations/{id}/errors answer[].trace: string
GET /api/simulations/{id}/errors requires: []
GET /api/simulations/{id}/errors status: '200'
GET /api/simulations/{id}/files answer: array
GET /api/simulations/{id}/files answer[]: object
GET /api/simulations/{id}/files answer[].bytes: integer
GET /api/simulations/{id}/files answer[].path: string
GET /api/simulations/{id}/files requires: []
GET /api/simulations/{id}/files status: '200'
GET /api/simulations/{id}/files/{path} requires: []
GET /api/simulations/{id}/files/{path} status: '200'
GET /api/simulations/{id}/functions answer: array
GET /api/simulations/{id}/functions answer[]: object
GET /api/simulations/{id}/functions answer[].enabled: boolean
GET /api/simulations/{id}/functions answer[].file: string
GET /api/simulations/{id}/functions answer[].kind: string
GET /api/simulations/{id}/functions answer[].line: integer
GET /api/simulations/{id}/functions answer[].name: string
GET /api/simulations/{id}/functions requires: []
GET /api/simulations/{id}/functions status: '200'
GET /api/simulations/{id}/log answer: array
GET /api/simulations/{id}/log answer[]: object
GET /api/simulations/{id}/log answer[].*: string
GET /api/simulations/{id}/log requires: []
GET /api/simulations/{id}/log status: '200'
GET /api/simulations/{id}/outline answer: object
GET /api/simulations/{id}/outline requires: []
GET /api/simulations/{id}/outline status: '200'
GET /api/simulations/{id}/populations answer: object
GET /api/simulations/{id}/populations answer.labels: object
GET /api/simulations/{id}/populations answer.labels.*: object
GET /api/simulations/{id}/populations answer.sizes: object
GET /api/simulations/{id}/populations answer.sizes.*: integer
GET /api/simulations/{id}/populations requires: []
GET /api/simulations/{id}/populations status: '200'
GET /api/simulations/{id}/sources answer: array
GET /api/simulations/{id}/sources answer[]: object
GET /api/simulations/{id}/sources answer[].digest: string
GET /api/simulations/{id}/sources answer[].file: string
GET /api/simulations/{id}/sources answer[].kind: brain or state_machine or transfer_functions
GET /api/simulations/{id}/sources requires: []
GET /api/simulations/{id}/sources status: '200'
GET /api/simulations/{id}/sources/{file} answer: object
GET /api/simulations/{id}/sources/{file} answer.kind: brain or null or state_machine or transfer_functions
GET /api/simulations/{id}/sources/{file} answer.text: string
GET /api/simulations/{id}/sources/{file} requires: []
GET /api/simulations/{id}/sources/{file} status: '200'
GET /api/simulations/{id}/world answer: object
GET /api/simulations/{id}/world answer.*: array
GET /api/simulations/{id}/world answer.*[]: number
GET /api/simulations/{id}/world requires: []
GET /api/simulations/{id}/world status: '200'
GET /api/simulations/{id}/world.sdf requires: []
GET /api/simulations/{id}/world.sdf status: '200'
GET /api/simulations/{id}/{table}.csv requires: []
GET /api/simulations/{id}/{table}.csv status: '200'
GET /api/versions answer: object
GET /api/versions answer.*: string
GET /api/versions requires: []
GET /api/versions status: '200'
POST /api/experiments answer: object
POST /api/experiments answer.description: string
POST /api/experiments answer.duration_s: null or number
POST /api/experiments answer.error: null or object
POST /api/experiments answer.error.file: string
POST /api/experiments answer.error.line: integer
POST /api/experiments answer.error.message: string
POST /api/experiments answer.error.simulation: null or string
POST /api/experiments answer.error.time: null or number
POST /api/experiments answer.error.trace: string
POST /api/experiments answer.name: string
POST /api/experiments answer.preview: null or string
POST /api/experiments answer.robots: object
POST /api/experiments answer.robots.*: string
POST /api/experiments answer.seed: integer
POST /api/experiments answer.shipped: boolean
POST /api/experiments answer.simulator: string
POST /api/experiments answer.trials: integer
POST /api/experiments answer.world: null or string
POST /api/experiments body: [object]
POST /api/experiments body requires: [name, source]
POST /api/experiments body.name: [string]
POST /api/experiments body.robots: [object]
POST /api/experiments body.robots default: '{}'
POST /api/experiments body.robots.*: [string]
POST /api/experiments body.source: [string]
POST /api/experiments body.world: [string, 'null']
POST /api/experiments requires: [body]
POST /api/experiments status: '201'
POST /api/simulations answer: object
POST /api/simulations answer.error: null or object
POST /api/simulations answer.error.file: string
POST /api/simulations answer.error.line: integer
POST /api/simulations answer.error.message: string
POST /api/simulations answer.error.simulation: null or string
POST /api/simulations answer.error.time: null or number
POST /api/simulations answer.error.trace: string
POST /api/simulations answer.experiment: string
POST /api/simulations answer.finished: boolean
POST /api/simulations answer.id: string
POST /api/simulations answer.pace: number
POST /api/simulations answer.real_time_factor: number
POST /api/simulations answer.ros_domain: integer or null
POST /api/simulations answer.run_folder: string
POST /api/simulations answer.sim_time_s: number
POST /api/simulations answer.state: created or halted or initialized or paused or started or stopped
POST /api/simulations answer.steps: integer
POST /api/simulations answer.trace_hash: string
POST /api/simulations answer.trial: integer
POST /api/simulations body: [object]
POST /api/simulations body requires: [experiment]
POST /api/simulations body.duration: [number, string, 'null']
POST /api/simulations body.experiment: [string]
POST /api/simulations body.layout: [string, 'null']
POST /api/simulations body.pace: [number]
POST /api/simulations body.pace default: '1.0'
POST /api/simulations body.parameters: [object]
POST /api/simulations body.parameters default: '{}'
POST /api/simulations body.seed: [integer, 'null']
POST /api/simulations body.simulator: [string, 'null']
POST /api/simulations requires: [body]
POST /api/simulations status: '201'
POST /api/simulations/{id}/reset body: [object]
POST /api/simulations/{id}/reset body requires: []
POST /api/simulations/{id}/reset body.keep_clock: [boolean]
POST /api/simulations/{id}/reset body.keep_clock default: 'False'
POST /api/simulations/{id}/reset body.parts: [array]
POST /api/simulations/{id}/reset body.parts default: '[''all'']'
POST /api/simulations/{id}/reset body.parts[]: [all, robots, brain, environment]
POST /api/simulations/{id}/reset requires: [body]
POST /api/simulations/{id}/reset status: '204'
POST /api/simulations/{id}/save answer: array
POST /api/simulations/{id}/save answer[]: string
POST /api/simulations/{id}/save body: [object]
POST /api/simulations/{id}/save body requires: []
POST /api/simulations/{id}/save body.name: [string, 'null']
POST /api/simulations/{id}/save requires: [body]
POST /api/simulations/{id}/save status: '200'
POST /api/simulations/{id}/step body: [object]
POST /api/simulations/{id}/step body requires: []
POST /api/simulations/{id}/step body.steps: [integer]
POST /api/simulations/{id}/step body.steps default: '1'
POST /api/simulations/{id}/step requires: [body]
POST /api/simulations/{id}/step status: '204'
POST /api/simulations/{id}/world/edits body: [object]
POST /api/simulations/{id}/world/edits requires: [body]
POST /api/simulations/{id}/world/edits status: '204'
PUT /api/experiments/{name}/files/{path} body: [string]
PUT /api/experiments/{name}/files/{path} requires: [body]
PUT /api/experiments/{name}/files/{path} status: '204'
PUT /api/library/{kind}/{file} answer: object
PUT /api/library/{kind}/{file} answer.model: string
PUT /api/library/{kind}/{file} answer.name: string
PUT /api/library/{kind}/{file} answer.picture: string
PUT /api/library/{kind}/{file} answer.uploaded: boolean
PUT /api/library/{kind}/{file} body: [string]
PUT /api/library/{kind}/{file} requires: [body]
PUT /api/library/{kind}/{file} status: '201'
PUT /api/simulations/{id}/functions/{name} body: [object]
PUT /api/simulations/{id}/functions/{name} body requires: [enabled]
PUT /api/simulations/{id}/functions/{name} body.enabled: [boolean]
PUT /api/simulations/{id}/functions/{name} requires: [body]
PUT /api/simulations/{id}/functions/{name} status: '204'
PUT /api/simulations/{id}/pace body: [object]
PUT /api/simulations/{id}/pace body requires: [real_time_factor]
PUT /api/simulations/{id}/pace body.real_time_factor: [number]
PUT /api/simulations/{id}/pace requires: [body]
PUT /api/simulations/{id}/pace status: '204'
PUT /api/simulations/{id}/parameters/{name} body: [object]
PUT /api/simulations/{id}/parameters/{name} body requires: [value]
PUT /api/simulations/{id}/parameters/{name} body.value: [any]
PUT /api/simulations/{id}/parameters/{name} requires: [body]
PUT /api/simulations/{id}/parameters/{name} status: '204'
PUT /api/simulations/{id}/populations body: [object]
PUT /api/simulations/{id}/populations requires: [body]
PUT /api/simulations/{id}/populations status: '204'
PUT /api/simulations/{id}/sources/{file} body: [object]
PUT /api/simulations/{id}/sources/{file} body requires: [text]
PUT /api/simulations/{id}/sources/{file} body.kind: [brain, transfer_functions, state_machine, 'null']
PUT /api/simulations/{id}/sources/{file} body.text: [string]
PUT /api/simulations/{id}/sources/{file} requires: [body]
PUT /api/simulations/{id}/sources/{file} status: '204'
PUT /api/simulations/{id}/state body: [object]
PUT /api/simulations/{id}/state body requires: [state]
PUT /api/simulations/{id}/state body.state: [started, paused, stopped]
PUT /api/simulations/{id}/state requires: [body]
PUT /api/simulations/{id}/state status: '204'
PUT /api/simulations/{id}/world.sdf body: [string]
PUT /api/simulations/{id}/world.sdf requires: [body]
PUT /api/simulations/{id}/world.sdf status: '204'
refusal: object
refusal.file: string
refusal.line: integer
refusal.message: string
refusal.simulation: null or string
refusal.time: null or number
refusal.trace: string
websocket /api/simulations/{id}/stream: true
