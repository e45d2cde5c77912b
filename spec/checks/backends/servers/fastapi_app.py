import json
import os
import uuid
from pathlib import Path
from typing import Optional

import uvicorn
from fastapi import Depends, FastAPI, HTTPException
from fastapi.responses import PlainTextResponse
from fastapi.security import OAuth2PasswordBearer
from pydantic import BaseModel, validator

FILE = Path("settings.json")
app = FastAPI()


class Notify(BaseModel):
    email: bool
    push: bool


class Changes(BaseModel):
    displayName: Optional[str]
    share: Optional[bool]
    notify: Optional[Notify]

    @validator("displayName")
    def is_short(cls, name):
        if len(name) > 20:
            raise ValueError("Use at most 20 characters")
        return name


def signed_in(token: str = Depends(OAuth2PasswordBearer("/login"))):
    if token not in os.listdir("sessions"):
        raise HTTPException(401, "Sign in")


@app.post("/login", response_class=PlainTextResponse)
def login():
    token = uuid.uuid4().hex
    Path("sessions", token).touch()
    return token


@app.get("/api/settings", dependencies=[Depends(signed_in)])
async def load():
    return json.loads(FILE.read_text())


@app.patch("/api/settings", dependencies=[Depends(signed_in)])
async def save(changes: Changes):
    document = {**await load(), **changes.dict(exclude_unset=True)}
    FILE.write_text(json.dumps(document))
    return document


uvicorn.run(app, host="127.0.0.1", port=int(os.environ["PORT"]), log_level="error")
